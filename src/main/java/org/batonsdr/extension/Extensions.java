package org.batonsdr.extension;

import java.nio.file.Path;
import java.util.List;
import org.batonsdr.channel.FadingLaw;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.DecoderFamily;
import org.batonsdr.network.policy.PolicyFamily;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Plugin;
import org.batonsdr.plugin.Plugins;
import org.batonsdr.scheme.SchemeKind;

/** Baton's five extension points. */
public final class Extensions {
    public static final List<ExtensionPoint<?>> POINTS =
            List.of(CodeFamily.POINT, DecoderFamily.POINT, SchemeKind.POINT, FadingLaw.POINT, PolicyFamily.POINT);

    private Extensions() {}

    /** Reads a jar or compiles a source file, and offers what it holds to this process. */
    public static Plugin load(Path file) {
        Plugin plugin = Plugin.read(file);
        Plugins.add(plugin, POINTS);
        return plugin;
    }
}
