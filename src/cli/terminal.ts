interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** The standard streams. Answers go to `stdout`, and all that is for people to `stderr`. */
export interface Terminal {
  stdin: AsyncIterable<Uint8Array>;
  stdout: Output;
  stderr: Output;
}
