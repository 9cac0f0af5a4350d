import type { TLSSocket } from "node:tls";

/** How a server took a request: with an HTTP status, a TLS alert, or nothing. */
export type Reaction =
  { status: number; aboutCertificate: boolean } | { alert: string } | { silence: "closed" | "timeout" };

export function alertIn(error: unknown): string | undefined {
  const { code = "", message = "" } = (error ?? {}) as NodeJS.ErrnoException;
  return (
    /ALERT_(\w+)$/.exec(code)?.[1] ??
    /alert ([a-z ]+):/.exec(message)?.[1]?.toUpperCase().replaceAll(" ", "_")
  );
}

/** In TLS 1.3 a server judges the client only after the client's handshake has ended, so it takes a request to know. */
export function sendRequest(
  socket: TLSSocket,
  host: string,
  path: string,
  timeout: number,
): Promise<Reaction> {
  return new Promise<Reaction>((resolve) => {
    let text = "";
    const settle = (otherwise: Reaction): void => {
      const status = Number(/^HTTP\/1\.[01] (\d{3})/.exec(text)?.[1]);
      clearTimeout(timer);
      resolve(status ? { status, aboutCertificate: /certificate/i.test(text) } : otherwise);
    };
    const timer = setTimeout(() => settle({ silence: "timeout" }), timeout);
    socket.setEncoding("latin1").on("data", (chunk) => {
      text += chunk;
      if (text.length > 4096) settle({ silence: "closed" });
    });
    socket.on("error", (error) => {
      const alert = alertIn(error);
      settle(alert ? { alert } : { silence: "closed" });
    });
    socket.on("close", () => settle({ silence: "closed" }));
    socket.write(
      `GET ${path} HTTP/1.1\r\nHost: ${host}\r\nUser-Agent: Keystead\r\nConnection: close\r\n\r\n`,
    );
  }).finally(() => socket.destroy());
}
