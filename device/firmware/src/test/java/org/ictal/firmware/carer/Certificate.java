package org.ictal.firmware.carer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate for one address, made by OpenSSL. */
record Certificate(Path pem, Path key) {
    static Certificate of(String address, Path folder) throws Exception {
        Certificate made = new Certificate(folder.resolve(address + ".pem"), folder.resolve(address + ".key"));
        openssl(
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:"
                        + address,
                "-out",
                made.pem,
                "-keyout",
                made.key);
        return made;
    }

    SSLContext serverContext() throws Exception {
        Path bundle = Path.of(key + ".p12");
        openssl("pkcs12 -export -passout pass:test", "-in", pem, "-inkey", key, "-out", bundle);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(bundle.toFile(), "test".toCharArray()), "test".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    private static void openssl(String words, Object... more) throws Exception {
        List<String> command = new ArrayList<>(List.of(("openssl " + words).split(" ", -1)));
        Arrays.stream(more).map(String::valueOf).forEach(command::add);
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
