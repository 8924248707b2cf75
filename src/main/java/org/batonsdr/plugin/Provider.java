package org.batonsdr.plugin;

import org.batonsdr.Supported;

/**
 * A code family, decoder, scheme, fading law or policy. {@link java.util.ServiceLoader} finds it, so it is a public class with a
 * public constructor that takes nothing. Threads share it.
 * @see org.batonsdr.code.CodeFamily
 */
@Supported
public interface Provider {
    /** What users call it, and what they may write in its brackets. */
    Signature signature();
}
