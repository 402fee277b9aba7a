import { readFile, stat } from "node:fs/promises";
import { errorIn, InputError } from "../tables/input-error";
import { checkFileSize, readTable } from "../tables/read-table";
import type { Table } from "../tables/table";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file. Check the path.",
  EISDIR: "this is a folder. Name a file in it.",
  EACCES: "the file may not be read. Check its permissions.",
};

export async function readTableFile(path: string): Promise<Table> {
  return readTable(path, await readBytes(path));
}

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    checkFileSize(path, (await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw errorIn(path, "unreadable-file", REASONS[code] ?? `the file could not be read (${message}).`);
  }
}
