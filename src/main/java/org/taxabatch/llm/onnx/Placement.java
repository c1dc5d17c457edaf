package org.taxabatch.llm.onnx;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.DecoderOptions;
import org.taxabatch.llm.model.ModelFolder;

/** The device of each replica, and why. */
public record Placement(List<Device> devices, String reason) {
    private static final long MIB = 1 << 20;
    private static final int MAX_SLOTS = 1024;

    public static Placement choose(ModelFolder folder, DecoderOptions options, Supplier<Cuda> host) {
        if (options.device().equals("cpu")) {
            return onCpu(folder, options, "device=cpu");
        }
        boolean required = options.device().equals("cuda");
        Cuda cuda = host.get();
        if (!cuda.usable()) {
            String missing = String.join("; ", cuda.missing());
            if (required) {
                throw new BadInputException(
                        "bad-parameter",
                        "device=cuda needs " + missing + ". Install what is missing, or use device=cpu.");
            }
            return onCpu(folder, options, cuda.present() ? "CUDA needs " + missing : "no NVIDIA GPU was found");
        }
        String provider = folder.settings().provider();
        if (!provider.isEmpty() && !provider.equals("cuda")) {
            String exported = "was exported for " + (provider.equals("cpu") ? "the CPU" : "the provider " + provider);
            if (required) {
                throw new BadInputException(
                        "bad-model",
                        "device=cuda cannot run " + folder.path() + ", which " + exported
                                + ". Export it with --device cuda, or use device=cpu.");
            }
            return onCpu(folder, options, "the model " + exported);
        }
        int gpus = cuda.gpus().size();
        return new Placement(
                IntStream.range(0, replicas(options, gpus))
                        .mapToObj(replica -> new Device(true, replica % gpus, 1, options.batchedInt4()))
                        .toList(),
                "found "
                        + String.join(
                                ", ", cuda.gpus().stream().map(Cuda.Gpu::name).toList()));
    }

    /** A small model's runs are too short to split between threads, so each core gets a copy of its own. */
    private static Placement onCpu(ModelFolder folder, DecoderOptions options, String reason) {
        int cores = Runtime.getRuntime().availableProcessors();
        long weights = folder.weightBytes();
        int replicas = replicas(options, (int) Math.max(1, Math.min(Math.min(cores, 8), 512 * MIB / weights)));
        int threads = weights < 32 * MIB ? 1 : Math.max(1, cores / replicas);
        return new Placement(Collections.nCopies(replicas, Device.cpu(threads)), reason);
    }

    private static int replicas(DecoderOptions options, int usual) {
        int replicas = options.replicas() > 0 ? options.replicas() : usual;
        return options.slots() > 0 ? Math.min(replicas, options.slots()) : replicas;
    }

    /** The slots of a replica whose weights are loaded: its share of those asked for, as far as memory allows. */
    public int slots(int replica, int asked, long slotBytes) {
        Device device = devices.get(replica);
        int sharers = Collections.frequency(devices, device);
        // The rest is for activations, and on the CPU for everything else that runs there.
        long room = device.cuda() ? Cuda.freeBytes(device.index()) / 5 * 4 - 512 * MIB : availableHostBytes() / 2;
        return slots(replica, asked, slotBytes, room / sharers);
    }

    public int slots(int replica, int asked, long slotBytes, long room) {
        // On the CPU a large model gains little from more rows, since attention is then most of a step.
        int usual = devices.get(replica).cuda() ? 64 : slotBytes > 8 * MIB ? 8 : 32;
        int share = asked / devices.size() + (replica < asked % devices.size() ? 1 : 0);
        return (int) Math.max(1, Math.min(Math.min(asked > 0 ? share : usual, MAX_SLOTS), room / slotBytes));
    }

    private static long availableHostBytes() {
        // Elsewhere than on Linux: the JVM's default heap is a quarter of the memory.
        long host = number("/proc/meminfo", "MemAvailable:\\s+(\\d+) kB")
                        .orElse(Runtime.getRuntime().maxMemory() / 512)
                * 1024;
        long limit = number("/sys/fs/cgroup/memory.max", "(\\d+)")
                .orElse(number("/sys/fs/cgroup/memory/memory.limit_in_bytes", "(\\d+)")
                        .orElse(Long.MAX_VALUE));
        long used = number("/proc/self/status", "VmRSS:\\s+(\\d+) kB").orElse(0) * 1024;
        return Math.min(host, limit - used);
    }

    private static OptionalLong number(String file, String pattern) {
        try {
            Matcher found = Pattern.compile(pattern).matcher(Files.readString(Path.of(file)));
            return found.find() ? OptionalLong.of(Long.parseLong(found.group(1))) : OptionalLong.empty();
        } catch (IOException | NumberFormatException absent) {
            return OptionalLong.empty();
        }
    }
}
