/** A row that is neither blank nor a comment, with its cells trimmed. */
export interface TableRow {
  readonly cells: readonly string[];
  readonly line: number;
  /** The attributes that NetworkX writes after the cells. */
  readonly dictionary?: string;
}

/** A list of edges in columns. It is walked rather than stored, since it may have millions of rows. */
export interface Table {
  /** With the comments that `walk` skips. */
  readonly text: string;
  /** None where white space separates the columns. */
  readonly delimiter: string | undefined;
  /** Visits the rows until `visit` returns false. */
  walk(visit: (row: TableRow) => boolean): void;
}
