/** Takes what people paste for a host: `example.org:8443`, or a whole URL. A bare IPv6 address has no port. */
export function splitAddress(text: string): { host: string; port?: number } {
  const authority = text
    .trim()
    .replace(/^\w+:\/\//, "")
    .replace(/[/?#].*$/, "");
  const [, host = authority, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(authority) ?? [];
  return port === undefined ? { host } : { host, port: Number(port) };
}
