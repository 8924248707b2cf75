package org.batonsdr.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HermitianSolverTest {
    @Test
    void itRecoversTheVectorThatMadeTheRightHandSide() {
        // A = [4, 1-2j, j; 1+2j, 6, 2; -j, 2, 5] and x = [1, j, -1].
        HermitianSolver solver = new HermitianSolver(3);
        assertThat(solver.factorise(new double[][] {{4}, {1, 6}, {0, 2, 5}}, new double[][] {{0}, {2, 0}, {-1, 0, 0}}))
                .isTrue();
        double[] re = {6, -1, -5};
        double[] im = {0, 8, 1};
        solver.solve(re, im);
        assertThat(re).containsExactly(new double[] {1, 0, -1}, within(1e-12));
        assertThat(im).containsExactly(new double[] {0, 1, 0}, within(1e-12));
    }

    @Test
    void aSingularMatrixIsRefused() {
        assertThat(new HermitianSolver(2).factorise(new double[][] {{1}, {0, 1}}, new double[][] {{0}, {1, 0}}))
                .isFalse();
    }
}
