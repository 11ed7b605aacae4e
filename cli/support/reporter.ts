export interface Progress {
  update(bytes: number): void;
  stop(): void;
}

/** How an operation tells the user what it is doing. Results are returned, never reported. */
export interface Reporter {
  note(message: string): void;
  warn(message: string): void;
  progress(label: string, totalBytes: number | undefined): Promise<Progress>;
}
