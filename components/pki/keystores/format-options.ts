import type { Option } from "@/components/ui/inputs";
import { formatNames, type StoreFormat, storeFormats } from "@/lib/formats/keystore/formats";

const hints: Record<StoreFormat, string> = {
  pkcs12:
    "For current Java, Tomcat, Windows and OpenSSL. If a program calls the password wrong, try the legacy format.",
  "pkcs12-legacy":
    "For Java before 8u301, Windows Server 2016, older macOS and Android, and old appliances. Its encryption is weaker.",
  jks: "Java's old format, for programs that insist on it. It protects keys weakly.",
  jceks: "JKS with secret keys.",
  pem: "For nginx, Apache and HAProxy. Keys are not encrypted.",
};

export const formatOptions: Option[] = storeFormats.map((value) => ({
  value,
  label: formatNames[value],
  hint: hints[value],
}));
