import { createSocket } from "node:dgram";
import { once } from "node:events";

/** A name server on loopback. Every name has the address 127.0.0.1, and the TXT records that `textsOf` gives. */
export async function startNameServer(textsOf) {
  const socket = createSocket("udp4");
  socket.on("message", (query, peer) => {
    const labels = [];
    let at = 12;
    for (; query[at] > 0; at += query[at] + 1)
      labels.push(query.toString("latin1", at + 1, at + 1 + query[at]));
    const type = query.readUInt16BE(at + 1);
    const texts = () =>
      textsOf(labels.join(".").toLowerCase()).map((text) => [text.length, ...Buffer.from(text)]);
    const records = type === 1 ? [[127, 0, 0, 1]] : type === 16 ? texts() : [];
    // RFC 1035 §4.1: a header, the question again, and answers that point back to its name.
    const header = [...query.subarray(0, 2), 0x85, 0x80, 0, 1, 0, records.length, 0, 0, 0, 0];
    const answers = records.flatMap((data) => [0xc0, 12, 0, type, 0, 1, 0, 0, 0, 0, 0, data.length, ...data]);
    socket.send(Buffer.from([...header, ...query.subarray(12, at + 5), ...answers]), peer.port, peer.address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  return { address: `127.0.0.1:${socket.address().port}`, close: () => socket.close() };
}
