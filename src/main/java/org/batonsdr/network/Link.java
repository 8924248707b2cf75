package org.batonsdr.network;

/** One direction between two nodes. Both directions have the same mean, and fade independently. */
public record Link(Role from, Role to) {
    /** A star's link from its source to its destination. */
    public static final Link DIRECT = new Link(Role.SOURCE, Role.DESTINATION);

    public Link reversed() {
        return new Link(to, from);
    }

    /** As files and results name it. */
    @Override
    public String toString() {
        return from + "-" + to;
    }
}
