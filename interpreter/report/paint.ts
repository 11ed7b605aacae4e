const STYLES = { error: "1;31", warning: "1;33", success: "1;32", message: "1", margin: "2", hint: "1;36" } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painter(color: boolean): Paint {
  return (style, text) => (color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}
