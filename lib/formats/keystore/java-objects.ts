import { damaged } from "../faults";
import { requireWithin } from "../limits";
import { type DataReader, sized, text, unsigned } from "./java-data";

// Just enough of Java's serialisation for JCEKS secret keys: objects whose fields are strings, byte arrays
// and enums. It yields data only; no class is ever looked up.

const header = Buffer.from("aced0005", "hex");
const marks = {
  null: 0x70,
  reference: 0x71,
  class: 0x72,
  object: 0x73,
  string: 0x74,
  array: 0x75,
  end: 0x78,
  enum: 0x7e,
};
const firstHandle = 0x7e0000;
const serialisable = 2;

class Shape {
  fields: string[] = [];
}

type Value = Map<string, Value> | Shape | Buffer | string | null;

export function isJavaObject(bytes: Buffer): boolean {
  return bytes.subarray(0, header.length).equals(header);
}

/** The fields of the one object in the stream. */
export function readJavaObject(reader: DataReader): {
  bytes(field: string): Buffer | undefined;
  text(field: string): string | undefined;
} {
  const malformed = (): Error => damaged("a secret key is not in the form that Java writes");
  const handles: Value[] = [];
  const remember = <T extends Value>(value: T): T => {
    requireWithin("entries in a file", handles.push(value));
    return value;
  };

  function readShape(depth: number): Shape {
    reader.text();
    reader.bytes(9);
    const shape = remember(new Shape());
    const own = Array.from({ length: reader.unsigned(2) }, () => {
      if (!"L[".includes(String.fromCharCode(reader.unsigned(1)))) throw malformed();
      const name = reader.text();
      read(depth);
      return name;
    });
    if (reader.unsigned(1) !== marks.end) throw malformed();
    const parent = read(depth);
    shape.fields = [...(parent instanceof Shape ? parent.fields : []), ...own];
    if (shape.fields.length > 16) throw malformed();
    return shape;
  }

  function read(outer: number): Value {
    const depth = outer + 1;
    requireWithin("levels of nesting", depth);
    const mark = reader.unsigned(1);
    if (mark === marks.null) return null;
    if (mark === marks.reference) return handles[reader.unsigned(4) - firstHandle] ?? null;
    if (mark === marks.string) return remember(reader.text());
    if (mark === marks.class) return readShape(depth);
    if (mark !== marks.array && mark !== marks.enum && mark !== marks.object) throw malformed();
    const shape = read(depth);
    if (!(shape instanceof Shape)) throw malformed();
    if (mark === marks.array) return remember(reader.sized());
    const fields = remember(new Map<string, Value>());
    for (const name of mark === marks.enum ? ["name"] : shape.fields) fields.set(name, read(depth));
    return fields;
  }

  const fields = isJavaObject(reader.bytes(header.length)) && read(0);
  if (!(fields instanceof Map)) throw malformed();
  return {
    bytes: (field) => [fields.get(field)].find((value) => Buffer.isBuffer(value)),
    text: (field) => [fields.get(field)].find((value) => typeof value === "string"),
  };
}

type JavaClass = [name: string, serialVersionUid: string];
type Fields = [name: string, value: Buffer | string][];

function writeShape([javaClass, ...parents]: JavaClass[], fields: Fields): Buffer {
  if (!javaClass) return Buffer.of(marks.null);
  const own = parents.length === 0 ? fields : [];
  return Buffer.concat([
    Buffer.of(marks.class),
    text(javaClass[0]),
    Buffer.from(javaClass[1], "hex"),
    Buffer.of(serialisable),
    unsigned(2, own.length),
    ...own.flatMap(([name, value]) => {
      const type = typeof value === "string" ? "Ljava/lang/String;" : "[B";
      return [Buffer.from(type.charAt(0)), text(name), writeValue(type)];
    }),
    Buffer.of(marks.end),
    writeShape(parents, fields),
  ]);
}

function writeValue(value: Buffer | string): Buffer {
  if (typeof value === "string") return Buffer.concat([Buffer.of(marks.string), text(value)]);
  return Buffer.concat([Buffer.of(marks.array), writeShape([["[B", "acf317f8060854e0"]], []), sized(value)]);
}

/** `classes` runs from the object's own class to the ancestor that declares the fields, in alphabetical order. */
export function writeJavaObject(classes: JavaClass[], fields: Record<string, Buffer | string>): Buffer {
  const values = Object.values(fields).map(writeValue);
  return Buffer.concat([
    header,
    Buffer.of(marks.object),
    writeShape(classes, Object.entries(fields)),
    ...values,
  ]);
}
