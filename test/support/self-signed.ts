import { execFileSync } from "node:child_process";

/** A key and certificate for a server on loopback, made by openssl. */
export function selfSigned() {
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", "-"];
  const pem = execFileSync("openssl", ["req", "-x509", ...newKey, ...subject], {
    encoding: "utf8",
    stdio: "pipe",
  });
  const [key, cert] = pem.split(/(?=-----BEGIN CERTIFICATE)/);
  return { key, cert };
}
