package fe2.task;

import java.io.Serializable;

/** The batches of one task. */
public final class Parcel implements Serializable {
    private final int number;
    private Batch[] batches;

    public Parcel(int number, Batch[] batches) {
        this.number = number;
        this.batches = batches;
    }

    int number() {
        return number;
    }

    Batch[] batches() {
        return batches;
    }

    /** Gives up the batches, so that later tasks need not carry them. */
    Batch[] unpack() {
        Batch[] taken = batches;
        batches = new Batch[0];
        return taken;
    }
}
