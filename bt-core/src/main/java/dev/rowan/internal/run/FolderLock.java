package dev.rowan.internal.run;

import dev.rowan.internal.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A folder that only its owner can read, and that one process has to itself. The lock ends with the process. */
public final class FolderLock implements AutoCloseable {
    private final FileChannel channel;

    private FolderLock(FileChannel channel) {
        this.channel = channel;
    }

    public static FolderLock take(Path folder, String ifTaken) {
        try {
            DurableFiles.createPrivateFolder(folder);
            FolderLock lock = new FolderLock(
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            if (!lock.acquire()) {
                lock.close();
                throw new BadInput(folder + ": " + ifTaken);
            }
            return lock;
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        }
    }

    private boolean acquire() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
