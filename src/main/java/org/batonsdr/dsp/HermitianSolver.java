package org.batonsdr.dsp;

/** Solves A x = b for a Hermitian, positive definite A, by Cholesky's factorisation A = L L^H. Not thread-safe. */
public final class HermitianSolver {
    private final int size;
    private final double[][] lowerRe;
    private final double[][] lowerIm;

    public HermitianSolver(int size) {
        this.size = size;
        lowerRe = new double[size][size];
        lowerIm = new double[size][size];
    }

    /** Takes A, of which only the lower triangle is read. Returns false if it is not positive definite. */
    public boolean factorise(double[][] re, double[][] im) {
        for (int row = 0; row < size; row++) {
            double[] rowRe = lowerRe[row];
            double[] rowIm = lowerIm[row];
            for (int column = 0; column <= row; column++) {
                double[] aboveRe = lowerRe[column];
                double[] aboveIm = lowerIm[column];
                double restRe = re[row][column];
                double restIm = im[row][column];
                for (int k = 0; k < column; k++) {
                    restRe -= rowRe[k] * aboveRe[k] + rowIm[k] * aboveIm[k];
                    restIm -= rowIm[k] * aboveRe[k] - rowRe[k] * aboveIm[k];
                }
                if (column < row) {
                    rowRe[column] = restRe / aboveRe[column];
                    rowIm[column] = restIm / aboveRe[column];
                } else if (restRe > 0) {
                    rowRe[row] = Math.sqrt(restRe);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** Turns b into x, for the A last factorised. */
    public void solve(double[] re, double[] im) {
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < row; k++) {
                re[row] -= lowerRe[row][k] * re[k] - lowerIm[row][k] * im[k];
                im[row] -= lowerRe[row][k] * im[k] + lowerIm[row][k] * re[k];
            }
            re[row] /= lowerRe[row][row];
            im[row] /= lowerRe[row][row];
        }
        for (int row = size - 1; row >= 0; row--) {
            re[row] /= lowerRe[row][row];
            im[row] /= lowerRe[row][row];
            for (int k = 0; k < row; k++) {
                re[k] -= lowerRe[row][k] * re[row] + lowerIm[row][k] * im[row];
                im[k] -= lowerRe[row][k] * im[row] - lowerIm[row][k] * re[row];
            }
        }
    }
}
