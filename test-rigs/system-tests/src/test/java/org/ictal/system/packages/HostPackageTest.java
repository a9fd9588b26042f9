package org.ictal.system.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictal.system.packages.Packages.command;
import static org.ictal.system.packages.Packages.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class HostPackageTest {
    @TempDir
    Path root;

    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void runsTheDemoOnItsOwnThroughALink() throws Exception {
        Packages.unpack("ictal-host", root);
        Path link = Files.createSymbolicLink(root.resolve("link"), root.resolve("usr/bin/ictal"));

        assertThat(run(command(root, link, "demo")).succeeded()).containsSubsequence("OK", "ALARM");
    }

    @Test
    void sharesNoFileWithTheDevicePackageButTheCommandThatItDiverts() throws Exception {
        Set<String> deviceFiles = Set.copyOf(files("ictal-device"));

        assertThat(files("ictal-host").stream().filter(deviceFiles::contains)).containsExactly("./usr/bin/ictal");
        assertThat(run(command(root, "dpkg-deb", "--info", Packages.file("ictal-host"), "preinst"))
                        .succeeded())
                .containsPattern("dpkg-divert .* /usr/bin/ictal\n");
    }

    private List<String> files(String name) throws Exception {
        return run(command(root, "dpkg-deb", "--contents", Packages.file(name)))
                .succeeded()
                .lines()
                .filter(line -> line.startsWith("-"))
                .map(line -> line.substring(line.indexOf("./")))
                .toList();
    }
}
