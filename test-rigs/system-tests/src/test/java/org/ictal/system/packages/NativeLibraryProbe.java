package org.ictal.system.packages;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Native;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Started in the firmware's place: loads each native library, then prints the files that are mapped. */
public final class NativeLibraryProbe {
    private NativeLibraryProbe() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        System.out.println("jSerialComm " + SerialPort.getVersion() + ", pointers of " + Native.POINTER_SIZE);
        // Pi4J's library exists for ARM only.
        if (System.getProperty("os.arch").equals("aarch64")) {
            Class.forName("com.pi4j.library.gpiod.internal.GpioD");
        }
        System.out.println("on " + System.getProperty("os.arch"));
        System.out.println(Files.readString(Path.of("/proc/self/maps")));
    }
}
