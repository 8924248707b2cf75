package org.batonsdr.scheme;

/**
 * The share of the joint codeword that one slot carries.
 *
 * @param offset its first bit in the joint codeword
 * @param length its bits
 */
public record Block(int offset, int length) {}
