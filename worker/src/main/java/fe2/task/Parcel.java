package fe2.task;

/** The batches of one task. */
public final class Parcel {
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
