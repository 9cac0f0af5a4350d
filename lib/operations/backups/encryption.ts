// age (age-encryption.org/v1) authenticates each piece, its position, and which piece is the last.
import { Decrypter, Encrypter } from "age-encryption";
import { KeysteadError, messageOf } from "@/lib/core/errors";
import { damaged } from "./format";

export type Pieces = AsyncIterable<Uint8Array>;

/** A password, or age's public keys. */
export type Lock = { password: string } | { recipients: string[] };

/** The password, or age's secret keys. The password is asked for only once the file is seen to need one. */
export type Unlock = { password(): Promise<string> } | { identities: string[] };

const MIN_PASSWORD_LENGTH = 12;
const INTRODUCTION = "age-encryption.org/v1\n-> ";

function toWebStream(pieces: Pieces): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
}

/** Refuses a bad lock at once, and returns what encrypts with it. */
export function encryptionWith(lock: Lock): (plain: Pieces) => Pieces {
  const encrypter = new Encrypter();
  if ("password" in lock) {
    if ([...lock.password].length < MIN_PASSWORD_LENGTH) {
      const message = `A backup holds every private key, so its password needs at least ${MIN_PASSWORD_LENGTH} characters.`;
      throw new KeysteadError("password_too_short", message);
    }
    encrypter.setPassphrase(lock.password);
  } else {
    try {
      for (const recipient of lock.recipients) encrypter.addRecipient(recipient);
    } catch (cause) {
      const message = "A recipient must be a public key that starts with age1, as `age-keygen` prints it.";
      throw new KeysteadError("invalid_input", message, { cause });
    }
  }
  return async function* (plain) {
    yield* await encrypter.encrypt(toWebStream(plain));
  };
}

async function peek(pieces: Pieces, length: number): Promise<{ start: string; whole: Pieces }> {
  const iterator = pieces[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < length) {
    const { done, value } = await iterator.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* whole(): Pieces {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { start: start.toString("latin1", 0, length), whole: whole() };
}

async function decrypterFor(start: string, unlock: Unlock): Promise<Decrypter> {
  if (!start.startsWith(INTRODUCTION))
    throw new KeysteadError("format_unsupported", "This is not a file that `keystead backup` has made.");
  const hasPassword = start.endsWith("scrypt");
  if (hasPassword !== "password" in unlock) {
    const message = hasPassword
      ? "This backup is encrypted with a password. Leave out --identity."
      : "This backup is encrypted for a public key. Name the file of its secret key with --identity.";
    throw new KeysteadError("password_required", message);
  }
  const decrypter = new Decrypter();
  if ("password" in unlock) decrypter.addPassphrase(await unlock.password());
  else {
    try {
      for (const identity of unlock.identities) decrypter.addIdentity(identity);
    } catch {
      // The library's message would repeat the secret key.
      throw new KeysteadError("wrong_contents", "The identity file holds a damaged key.");
    }
  }
  return decrypter;
}

export async function decrypt(encrypted: Pieces, unlock: Unlock): Promise<Pieces> {
  const { start, whole } = await peek(encrypted, `${INTRODUCTION}scrypt`.length);
  const decrypter = await decrypterFor(start, unlock);
  return decrypter.decrypt(toWebStream(whole)).catch((cause) => {
    if (cause instanceof KeysteadError) throw cause;
    if (!/no identity matched/.test(messageOf(cause)))
      throw damaged("its header was cut short or altered", cause);
    const secret = "password" in unlock ? "password" : "identity";
    throw new KeysteadError("wrong_password", `This ${secret} does not open the backup.`, { cause });
  });
}
