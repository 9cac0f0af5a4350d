const contentTypes = {
  p12: "application/x-pkcs12",
  jks: "application/x-java-keystore",
  jceks: "application/x-java-jce-keystore",
  pem: "application/x-pem-file",
  key: "application/x-pem-file",
  cer: "application/pkix-cert",
  p7b: "application/x-pkcs7-certificates",
  der: "application/octet-stream",
  zip: "application/zip",
};

export interface ExportedFile {
  filename: string;
  contentType: string;
  content: Buffer;
}

export function exportedFile(
  name: string,
  extension: keyof typeof contentTypes,
  content: Buffer | string,
): ExportedFile {
  const stem = name.replace(/\.(p12|pfx|jks|jceks|pem)$/i, "").replace(/[\\/:*?"<>|]|^\./g, "_");
  return {
    filename: `${stem}.${extension}`,
    contentType: contentTypes[extension],
    content: Buffer.from(content),
  };
}
