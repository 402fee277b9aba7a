export type SettingsList = [string, string | number][];

/** Those that apply, as names and values for a report or a workbook. */
export function givenSettings(entries: Record<string, string | number | false | undefined>): SettingsList {
  return Object.entries(entries).filter((entry): entry is SettingsList[number] => entry[1] === 0 || Boolean(entry[1]));
}

/** The same text whenever the settings are the same, apart from those named. Any other is taken to matter. */
export function keyWithout<Given extends object>(settings: Given, names: readonly (keyof Given)[]): string {
  return JSON.stringify({ ...settings, ...Object.fromEntries(names.map((name) => [name, undefined])) });
}
