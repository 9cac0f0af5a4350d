const MAX_LENGTH_AT_EACH_END = 2 ** 16;

/** Keeps a log's start and its end, where the cause of a failure usually is. */
export class BoundedLog {
  private head = "";
  private tail = "";
  private dropped = 0;
  /** Since `text` was last called. */
  hasChanged = false;

  add(text: string): void {
    const room = MAX_LENGTH_AT_EACH_END - this.head.length;
    this.head += text.slice(0, room);
    const tail = this.tail + text.slice(room);
    this.tail = tail.slice(-MAX_LENGTH_AT_EACH_END);
    this.dropped += tail.length - this.tail.length;
    this.hasChanged = true;
  }

  text(): string {
    this.hasChanged = false;
    const gap = this.dropped > 0 ? `\n[keystead] ${this.dropped} characters are left out here.\n` : "";
    return (this.head + gap + this.tail).toWellFormed();
  }
}
