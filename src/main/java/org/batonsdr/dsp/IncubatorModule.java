package org.batonsdr.dsp;

/**
 * Turns the Vector API on where it can.
 *
 * <p>A jar's manifest cannot add a module, and {@code --add-modules} prints a warning at every start. So the module is
 * loaded here through the JDK's own loader for late modules, which the manifest exports. If any of that fails, the
 * scalar code runs, with the same results.
 */
public final class IncubatorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final boolean LOADED = load();

    private IncubatorModule() {}

    public static boolean isLoaded() {
        return LOADED;
    }

    private static boolean load() {
        if ("false".equals(System.getProperty("baton.vector"))) {
            return false;
        }
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }

    static Kernels kernels() {
        if (!LOADED) {
            return new ScalarKernels();
        }
        try {
            return Class.forName("org.batonsdr.dsp.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return new ScalarKernels();
        }
    }
}
