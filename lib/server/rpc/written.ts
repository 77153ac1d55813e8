import { parseJson, stringifyJson } from '@/lib/contracts/wire';

/** A result that is in JSON already, to be sent any number of times. */
export class Written {
  readonly bytes: Buffer;

  constructor(result: unknown) {
    this.bytes = Buffer.from(stringifyJson(result));
  }
}

export const asValue = (result: unknown) => (result instanceof Written ? parseJson(result.bytes.toString()) : result);
