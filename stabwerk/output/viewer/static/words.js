// The page's own wording, and numbers. Every text is a pair of English and German.

const WORDS = {
  system: ["System", "System"],
  loads: ["Loads", "Lasten"],
  deflection: ["Deflection", "Verformung"],
  reactions: ["Reactions", "Auflager"],
  utilisation: ["Utilisation", "Ausnutzung"],
  buckling: ["Buckling", "Knicken"],
  vibration: ["Vibration", "Schwingung"],
  cases: ["Cases", "Lastfälle"],
  envelopes: ["Envelopes", "Umhüllende"],
  source: ["Case or envelope", "Lastfall oder Umhüllende"],
  mode: ["Mode", "Eigenform"],
  names: ["Names", "Namen"],
  axes: ["Local axes", "Stabachsen"],
  orbit: ["3D", "3D"],
  fit: ["Fit", "Einpassen"],
  project: ["‹ Project", "‹ Projekt"],
  positions: ["Positions", "Positionen"],
  checking: ["Checking …", "Nachweise laufen …"],
  working: ["Computing …", "Wird berechnet …"],
  noVerdict: ["Not checked", "Nicht nachgewiesen"],
  mistake: ["Mend what is listed over the drawing.", "Bitte die Meldungen über der Zeichnung beheben."],
  offline: ["The server has ended", "Der Server ist beendet"],
  unfollowed: ["The page no longer follows the file.", "Die Seite folgt der Datei nicht mehr."],
  allPass: ["All positions pass", "Alle Positionen sind erfüllt"],
  somePass: ["Not all positions pass", "Nicht alle Positionen sind erfüllt"],
  differs: ["Differs from the file", "Weicht von der Datei ab"],
  warnings: ["Warnings about the input", "Hinweise zur Eingabe"],
  notChecked: ["Not checked", "Nicht nachgewiesen"],
  assumptions: ["Assumptions", "Annahmen"],
  unconfirmed: ["Unconfirmed rules used", "Verwendete unbestätigte Regeln"],
  members: ["Members", "Bauteile"],
  back: ["‹ Back", "‹ Zurück"],
  more: [
    "The others are used less; click one in the drawing.",
    "Die übrigen sind geringer ausgenutzt; in der Zeichnung anklicken.",
  ],
  whatIf: ["What if", "Was wäre, wenn"],
  pickMember: ["Click a member for its section and nodes.", "Für Querschnitt und Knoten einen Stab anklicken."],
  replace: ["To keep it, replace", "Zum Übernehmen ersetzen:"],
  insert: ["To keep it, insert below", "Zum Übernehmen einfügen unter"],
  ofProject: ["project", "Projekt"],
  reset: ["Back to the file", "Zurück zur Datei"],
  line: ["line", "Zeile"],
  held: ["held out of the plane", "aus der Ebene gehalten"],
  restrained: ["lateral restraint", "seitliche Halterung"],
  mechanism: ["Mechanism", "Kinematisch"],
  noMode: ["This case has no such mode.", "Dieser Lastfall hat keine solche Eigenform."],
  isZero: ["This is zero here.", "Diese Größe ist hier null."],
  settlement: ["support moves", "Lagerbewegung"],
  leftOut: [
    "This file does not hold that; stabwerk serve shows it.",
    "Dies ist in der Datei nicht enthalten; stabwerk serve zeigt es.",
  ],
};

let german = document.documentElement.lang === "de";

export const language = () => (german ? "de" : "en");

export function speak(lang) {
  german = lang === "de";
  document.documentElement.lang = lang;
}

export const say = (pair) => pair[Number(german)];
export const word = (key) => say(WORDS[key]);

const local = (text) => (german ? text.replace(".", ",") : text).replace("-", "−");

export function fixed(value, digits = 2) {
  const text = value.toFixed(digits);
  return local(Number(text) === 0 ? text.replace("-", "") : text);
}

export const figure = (value) => local(String(Number(value.toPrecision(3))));

/** A check that fails never reads as 1.00. */
export function ratio(value) {
  if (value === null) return "–";
  return fixed(value > 1 + 1e-9 ? Math.max(value, 1.01) : value);
}

export const quantity = (name) => name.replace("_", "");
export const unitOf = (name) => ({ N: "kN", V: "kN", F: "kN", M: "kNm", w: "mm", v: "mm" })[name[0]];
