import type { Instruction, Workflow } from "../definition/model";

/**
 * An instruction's index, after the index and block of each instruction around it: `2/try/0`, `1/branch-0/3`.
 * The index may be one past a block's last instruction.
 */
export type Position = string;

export interface Block {
  name: string;
  title: string;
  instructions: Instruction[];
}

export function blocksOf(instruction: Instruction | undefined): Block[] {
  const block = (name: string, instructions: Instruction[], title = name): Block => ({
    name,
    title,
    instructions,
  });
  if (instruction?.type === "If")
    return [block("then", instruction.ifTrue), block("else", instruction.ifFalse)];
  if (instruction?.type === "Try")
    return [block("try", instruction.body), block("catch", instruction.handler)];
  if (instruction?.type !== "Fork") return [];
  return instruction.branches.map(({ id, instructions }, index) =>
    block(`branch-${index}`, instructions, id),
  );
}

export interface Enclosure {
  /** Of the instruction that has the block. */
  position: Position;
  block: string;
}

/** From the innermost to the outermost. */
export function enclosuresOf(position: Position): Enclosure[] {
  const parts = position.split("/");
  const enclosures: Enclosure[] = [];
  for (let at = parts.length - 2; at > 0; at -= 2)
    enclosures.push({ position: parts.slice(0, at).join("/"), block: parts[at] ?? "" });
  return enclosures;
}

export function instructionAt(workflow: Workflow, position: Position): Instruction | undefined {
  const [outer] = enclosuresOf(position);
  const block = outer
    ? blocksOf(instructionAt(workflow, outer.position)).find(({ name }) => name === outer.block)
    : workflow;
  return block?.instructions[Number(position.split("/").at(-1))];
}

export function following(position: Position): Position {
  return position.replace(/\d+$/, (index) => String(Number(index) + 1));
}

/** Every instruction's position, in the order of the file. */
export function allPositions(instructions: Instruction[], prefix = ""): Position[] {
  return instructions.flatMap((instruction, index) => [
    `${prefix}${index}`,
    ...blocksOf(instruction).flatMap((block) =>
      allPositions(block.instructions, `${prefix}${index}/${block.name}/`),
    ),
  ]);
}
