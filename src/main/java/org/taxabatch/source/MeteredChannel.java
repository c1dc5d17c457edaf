package org.taxabatch.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.LongConsumer;

/** Reports how much has been read, so that a library can be stopped from reading too much into memory. */
final class MeteredChannel implements SeekableByteChannel {
    private final SeekableByteChannel channel;
    private LongConsumer meter;
    private long total;

    MeteredChannel(SeekableByteChannel channel, LongConsumer meter) {
        this.channel = channel;
        this.meter = meter;
    }

    void stopMetering() {
        meter = read -> {};
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int count = channel.read(target);
        total += Math.max(0, count);
        meter.accept(total);
        return count;
    }

    @Override
    public long position() throws IOException {
        return channel.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        channel.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
