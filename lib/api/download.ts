import type { ExportedFile } from "@/lib/pki/keystores";

/** An answer that the browser saves as a file. */
export class Download {
  constructor(
    readonly filename: string,
    readonly contentType: string,
    readonly content: Uint8Array | ReadableStream<Uint8Array>,
    readonly headers: Record<string, string> = {},
  ) {}

  /** RFC 6266, with a plain name for clients that do not read the encoded one. */
  get disposition(): string {
    const plain = this.filename.replace(/[^\w.-]+/g, "_");
    const encoded = encodeURIComponent(this.filename).replace(
      /['()*]/g,
      (sign) => `%${sign.charCodeAt(0).toString(16)}`,
    );
    return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
  }
}

export function toDownload({ filename, contentType, content }: ExportedFile): Download {
  return new Download(filename, contentType, content);
}
