import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server on loopback, without SMTPUTF8. `options` go to smtp-server. */
export async function startMailServer({ port = 0, ...options } = {}) {
  const mails = [];
  const server = new SMTPServer({
    authOptional: true,
    hideSTARTTLS: true,
    hideSMTPUTF8: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope, secure, user }, done) {
      const raw = await buffer(stream);
      const recipients = envelope.rcptTo.map(({ address }) => address);
      mails.push(
        Object.assign(await simpleParser(raw), { raw: raw.toString("latin1"), recipients, secure, user }),
      );
      done(null, "Queued as TEST42");
    },
    ...options,
  });
  // A client that refuses the certificate is an error here, and an expected one.
  server.on("error", () => {});
  await once(server.listen(port, "127.0.0.1"), "listening");
  const listening = server.server.address().port;

  return {
    mails,
    port: listening,
    url: `smtp://127.0.0.1:${listening}`,
    close: () => new Promise((resolve) => server.close(resolve)),
    /** Waits for the next mail to this address, and takes it from `mails`. */
    async take(address, subject = /./) {
      for (const deadline = Date.now() + 20_000; Date.now() < deadline; await setTimeout(20)) {
        const index = mails.findIndex(
          (mail) => mail.recipients.includes(address) && subject.test(mail.subject),
        );
        if (index >= 0) return mails.splice(index, 1)[0];
      }
      throw new Error(`No mail for ${address}; there are mails for: ${mails.map((mail) => mail.recipients)}`);
    },
  };
}
