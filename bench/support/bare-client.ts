import { connect } from "node:net";

/**
 * Sends one prepared POST over and over, and resolves to each answer's body. It keeps its connection where the server
 * agrees. Node's own client costs more than a fast server, and would hide it.
 */
export function bareClient(port, path, type, body) {
  const head = `POST ${path} HTTP/1.1\r\nHost: localhost\r\nConnection: keep-alive\r\n`;
  const request = Buffer.concat([
    Buffer.from(`${head}Content-Type: ${type}\r\nContent-Length: ${body.length}\r\n\r\n`),
    body,
  ]);
  let socket;
  let waiting;
  let received;

  function take(chunk) {
    received = received ? Buffer.concat([received, chunk]) : chunk;
    const start = received.indexOf("\r\n\r\n") + 4;
    const headers = received.toString("latin1", 0, start);
    if (start < 4 || received.length < start + Number(/content-length: (\d+)/i.exec(headers)[1])) return;
    if (!/connection: keep-alive/i.test(headers)) close();
    if (headers.startsWith("200", 9)) waiting.resolve(received.subarray(start));
    else waiting.reject(new Error(headers));
  }

  function close() {
    socket?.destroy();
    socket = undefined;
  }

  function send() {
    return new Promise((resolve, reject) => {
      [waiting, received] = [{ resolve, reject }, undefined];
      socket ??= connect({ port, host: "127.0.0.1", noDelay: true })
        .on("data", take)
        .on("error", (error) => {
          close();
          waiting.reject(error);
        });
      socket.write(request);
    });
  }
  return { send, close };
}
