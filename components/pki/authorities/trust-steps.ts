interface TrustSteps {
  label: string;
  commands: string;
  note: string;
}

/** The file's name has nothing in it that any of the shells would read. */
export function rootFileName(title: string): string {
  return `${
    title
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-") ?? "root"
  }.crt`;
}

export function trustSteps(
  file: string,
): Record<"debian" | "redhat" | "windows" | "macos" | "java" | "node", TrustSteps> {
  const firefox =
    "Firefox and Chrome keep their own lists on Linux: import the file in their certificate settings.";
  return {
    debian: {
      label: "Debian and Ubuntu",
      commands: `sudo cp ${file} /usr/local/share/ca-certificates/\nsudo update-ca-certificates`,
      note: `The name must end in .crt. ${firefox}`,
    },
    redhat: {
      label: "Red Hat",
      commands: `sudo cp ${file} /etc/pki/ca-trust/source/anchors/\nsudo update-ca-trust extract`,
      note: "The same holds for Fedora, Rocky and Alma, and it reaches the Java that they package.",
    },
    windows: {
      label: "Windows",
      commands: `certutil -addstore -f Root ${file}`,
      note: "Run it as an administrator. For a whole domain, add the file to a group policy under Trusted Root Certification Authorities.",
    },
    macos: {
      label: "macOS",
      commands: `sudo security add-trusted-cert -d -r trustRoot -k /Library/Keychains/System.keychain ${file}`,
      note: "Safari and Chrome follow the system's keychain.",
    },
    java: {
      label: "Java",
      commands: `sudo keytool -importcert -cacerts -storepass changeit -alias ${file.replace(/\.crt$/, "")} -file ${file}`,
      note: "Each installed Java has its own list, which an update may replace. A program with its own truststore needs the root there.",
    },
    node: {
      label: "Node",
      commands: `export NODE_EXTRA_CA_CERTS="$PWD/${file}"`,
      note: "Node reads it at start, in addition to its built-in roots. For a service, set it in the unit file.",
    },
  };
}
