// Myst words its errors for a terminal. These remarks say what is different in a browser.
const REMARKS: readonly (readonly [RegExp, string])[] = [
  [
    /^Uncaught Exception: Stack overflow$/m,
    "A browser allows only a few thousand nested calls. Installed, Myst allows far more.",
  ],
  [/^Hint: .*`mtenv install /m, "There is nothing to install here: choose the release from the menu."],
];

export const remarksOn = (report: string): string[] =>
  REMARKS.filter(([symptom]) => symptom.test(report)).map(([, remark]) => remark);
