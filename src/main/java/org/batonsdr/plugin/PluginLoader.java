package org.batonsdr.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.jspecify.annotations.Nullable;

/** Defines one plug-in's classes from memory. Its name shows in stack traces, which is how a plug-in's failure is told. */
final class PluginLoader extends ClassLoader {
    private static final String SERVICES = "META-INF/services/";

    private final Map<String, byte[]> entries;
    private final Map<Class<?>, List<?>> providers = new HashMap<>();

    PluginLoader(String name, Map<String, byte[]> entries) {
        super(Failure.PLUGIN_LOADER + name, PluginLoader.class.getClassLoader());
        this.entries = entries;
    }

    synchronized <P extends Provider> List<P> providers(Class<P> type) {
        try {
            return providers
                    .computeIfAbsent(
                            type,
                            unused -> ServiceLoader.load(type, this).stream()
                                    .filter(found -> equals(found.type().getClassLoader()))
                                    .map(ServiceLoader.Provider::get)
                                    .toList())
                    .stream()
                    .map(type::cast)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(
                    "the " + getName() + " cannot be loaded (" + Text.cause(e)
                            + "); a provider is a public class with a public constructor that takes nothing, built for this Java and Baton");
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = entries.get(name.replace('.', '/') + ".class");
        if (code == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, code, 0, code.length);
    }

    @Override
    protected Enumeration<URL> findResources(String path) {
        return Collections.enumeration(Stream.ofNullable(findResource(path)).toList());
    }

    @Override
    protected @Nullable URL findResource(String path) {
        boolean listsNone = entries.keySet().stream().noneMatch(entry -> entry.startsWith(SERVICES + "org.batonsdr."));
        byte[] content = listsNone && path.startsWith(SERVICES + "org.batonsdr.")
                ? implementers(path.substring(SERVICES.length()))
                : entries.get(path);
        try {
            return content == null ? null : new URL("plugin", "", -1, path, new InMemory(content));
        } catch (MalformedURLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A plug-in that lists no services, as a source file cannot, offers every public class that fits. */
    private byte[] implementers(String service) {
        Optional<Class<?>> type = tryToLoad(service);
        return entries.keySet().stream()
                .filter(path -> path.endsWith(".class"))
                .sorted()
                .flatMap(path -> tryToLoad(path.replaceFirst("\\.class$", "").replace('/', '.')).stream())
                .filter(found ->
                        type.filter(wanted -> wanted.isAssignableFrom(found)).isPresent())
                .filter(found -> Modifier.isPublic(found.getModifiers()) && !Modifier.isAbstract(found.getModifiers()))
                .map(Class::getName)
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8);
    }

    /** A jar may bundle classes whose own dependencies it lacks, and never uses. */
    private Optional<Class<?>> tryToLoad(String name) {
        try {
            return Optional.of(loadClass(name));
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            return Optional.empty();
        }
    }

    private static final class InMemory extends URLStreamHandler {
        private final byte[] content;

        InMemory(byte[] content) {
            this.content = content;
        }

        @Override
        protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(content);
                }
            };
        }
    }
}
