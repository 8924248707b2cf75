package org.batonsdr.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;

/** Compiles one source file against Baton, in memory. */
final class SourceCompiler {
    private static final int SHOWN_ERRORS = 5;

    private SourceCompiler() {}

    /** The class files, by their paths in a jar. */
    static Map<String, byte[]> compile(Path file, String source) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new Failure("this Java has no compiler for " + file + "; install a JDK, or give --plugin a jar");
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        // Java 17 is what every host of a testbed or a cluster can be relied on to have.
        List<String> options =
                List.of("-g", "-proc:none", "-implicit:none", "-source", "17", "-target", "17", "-cp", classPath());
        try (ClassFiles output = new ClassFiles(compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8))) {
            if (!compiler.getTask(new StringWriter(), output, diagnostics, options, null, List.of(new Source(source)))
                    .call()) {
                throw new BadInputException(diagnostics.getDiagnostics().stream()
                        .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                        .limit(SHOWN_ERRORS)
                        .map(error -> describe(error, file, source))
                        .collect(Collectors.joining("\n")));
            }
            return output.classes.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, entry -> entry.getValue().toByteArray()));
        } catch (IOException e) {
            throw new Failure(file + " cannot be compiled (" + Text.cause(e) + "); check the JDK", e);
        }
    }

    /** Under spark-submit, Baton's jar is not on the JVM's own class path. */
    private static String classPath() {
        try {
            Path baton = Path.of(Provider.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return baton + File.pathSeparator + System.getProperty("java.class.path");
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String describe(Diagnostic<?> error, Path file, String source) {
        String line = source.lines()
                .skip(Math.max(0, error.getLineNumber() - 1))
                .findFirst()
                .orElse("");
        return file + ":" + error.getLineNumber() + ": "
                + error.getMessage(Locale.ROOT).replaceAll("\\s*\\R\\s*", "; ").replaceAll(" +", " ") + "\n    "
                + line.strip();
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(String text) {
            super(URI.create("memory:/Plugin.java"), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** As with {@code java File.java}, the file need not be named after its class. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind wanted) {
            return wanted == Kind.SOURCE && !simpleName.endsWith("-info");
        }
    }

    private static final class ClassFiles extends ForwardingJavaFileManager<JavaFileManager> {
        final Map<String, ByteArrayOutputStream> classes = new HashMap<>();

        ClassFiles(JavaFileManager inputs) {
            super(inputs);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:/Plugin.class"), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return classes.computeIfAbsent(
                            name.replace('.', '/') + ".class", unused -> new ByteArrayOutputStream());
                }
            };
        }
    }
}
