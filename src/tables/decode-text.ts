import { errorIn, quoted, type Warning } from "./input-error";

/** Windows-1252's characters for bytes 0x80-0x9F. Some Node releases decode that range as Latin-1's controls. */
const WINDOWS_PUNCTUATION = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}

/** A byte-order mark decides; else strict UTF-8; else Windows-1252. Line endings become "\n". */
export function decodeText(fileName: string, bytes: Uint8Array, notes: Warning[]): string {
  // Old programs pad a file with NULs or end it with Ctrl-Z.
  // eslint-disable-next-line no-control-regex
  const text = decode(bytes, notes).replace(/(?<![\0\x1a])[\0\x1a]+$/, "");
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08\x0e-\x19]/.test(text.slice(0, 65536)) || (text === "" && bytes.length > 4)) {
    throw errorIn(fileName, "binary-file", "this is not a text file. Save the table as CSV, and use that.");
  }
  return text.replaceAll("\ufeff", "").replace(/\r+\n|\r/g, "\n");
}

function decode(bytes: Uint8Array, notes: Warning[]): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const unmarked = startsWith(bytes, "\xef\xbb\xbf") ? bytes.subarray(3) : bytes;
    const text = new TextDecoder("windows-1252")
      .decode(unmarked)
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_PUNCTUATION[control.charCodeAt(0) - 0x80]);
    const [example] = /[^\s,;|"]{0,20}[^\p{ASCII}][^\s,;|"]{0,20}/u.exec(text) ?? [""];
    const message = `The file is not UTF-8, so it was read as Windows-1252. If ${quoted(example)} looks wrong, save it again as "CSV UTF-8".`;
    notes.push({ code: "encoding-assumed", message });
    return text;
  }
}

/** UTF-16 shows by its mark or, without one, by a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 400);
  sample.forEach((byte, index) => (zeros[index & 1] += byte === 0 ? 1 : 0));
  if (zeros[0] === 0 && zeros[1] > sample.length / 4) return "utf-16le";
  if (zeros[1] === 0 && zeros[0] > sample.length / 4) return "utf-16be";
  return undefined;
}
