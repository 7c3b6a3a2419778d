/** What goes into and comes out of `Engine.readTable`. */

export type Separator = "comma" | "semicolon" | "tab" | "bar" | "space";
export type DecimalMark = "point" | "comma";
/** These four are detected. Any other that `TextDecoder` knows, such as `shift_jis`, can be named. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252" | (string & {});

/** Overrides of what the reader would detect. Unknown keys are refused. */
export interface TableOptions {
  /** A column's name, whatever its case or padding, or else its position from 1. */
  x?: string | number | undefined;
  y?: string | number | undefined;
  /** Take log₁₀ of the column, and drop the rows where it is not positive. */
  logX?: boolean | undefined;
  logY?: boolean | undefined;
  /** The column of the rows' weights. A negative or missing weight drops its row. */
  weight?: string | number | undefined;
  /** Stand-ins for no value, whose rows are dropped. -999 matches `-999.0` too. */
  missing?: readonly (number | string)[] | undefined;
  separator?: Separator | undefined;
  decimal?: DecimalMark | undefined;
  /** Whether a row holds the columns' names, or the number of that row. */
  header?: boolean | number | undefined;
  /** A workbook's sheet by name, or else by position from 1. */
  sheet?: string | number | undefined;
  encoding?: Encoding | undefined;
}

/** How to follow a long read, and stop it. */
export interface ReadControl {
  /** Gets the share of the work done. */
  onProgress?: ((done: number) => void) | undefined;
  /** Aborting it rejects the read with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** How the file was read. Null where the format has no such thing. */
export interface TableLayout {
  format: "text" | "json" | "xlsx";
  encoding: Encoding | null;
  separator: Separator | null;
  decimal: DecimalMark;
  /** The row that holds the names. */
  header: number | null;
  sheet: string | null;
  sheets: string[];
}

export interface TableColumn {
  /** Never empty, and unique whatever the case, so it can be passed as `x` or `y`. */
  name: string;
  /** `id` is a row number or an identifier. */
  kind: "number" | "id" | "text";
}

/** The rows left out for one reason. */
export interface DroppedRows {
  /** Such as `no value in "mass"`. */
  reason: string;
  count: number;
  /** The first 1,000 of them. */
  rows: number[];
}

/** Why there are no points: a fault in the file, or an ambiguity that the user must settle. */
export interface TableProblem {
  /** One line that names the cause. */
  message: string;
  /** The option most likely to put it right. */
  option: keyof TableOptions | null;
  /** Another that may. */
  also?: keyof TableOptions;
}

/**
 * A file as read. Rows are numbered from 1 as the user sees them: by line in text, by row in a
 * sheet, by record in JSON. There are either `points` or a `problem`; the preview is always there.
 */
export type Table = {
  layout: TableLayout;
  columns: TableColumn[];
  /** The first rows of data, one cell for each column. */
  preview: { row: number; cells: string[] }[];
  /** What the user should know, one sentence each. They include a summary of `dropped`. */
  notes: string[];
  dropped: { count: number; reasons: DroppedRows[] };
  /** The name of the column of weights, if one was asked for. */
  weightColumn?: string;
  /** If none was, the name of an unused column that looks like one. */
  suggestedWeight?: string;
  /** One for each point, if a column was asked for: none negative, and not all zero. */
  weights?: Float64Array;
} & (
  | {
      problem: null;
      /** The names of the x and y columns. */
      chosen: [x: string, y: string];
      /** Interleaved, after any logarithm. */
      points: Float64Array;
      /** The row that each point came from. */
      sourceRows: Uint32Array;
    }
  | { problem: TableProblem; chosen: [x: string, y: string] | null; points: null; sourceRows: null }
);
