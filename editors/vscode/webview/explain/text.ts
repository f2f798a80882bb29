import { element } from '../dom';

/** The server puts names and formulas between backticks. */
export function withCode(sentence: string): (Node | string)[] {
  return sentence.split('`').map((part, place) => (place % 2 === 1 ? element('code', {}, part) : part));
}

export function rounded(number: number, digits: number): string {
  return String(Number(number.toPrecision(digits)));
}
