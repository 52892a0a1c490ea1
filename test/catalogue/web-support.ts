// What web.yaml imports.

export class Connection {
  readonly port: number;

  constructor(port: number) {
    this.port = port;
  }
}

export interface Policy {
  maxAge: number;
  methods: string[];
}

export const clonePolicy = ({ maxAge, methods }: Policy): Policy => ({
  maxAge,
  methods: [...methods],
});

export const canonicalHost = (host: string): string => host.toLowerCase().replace(/\.$/, "");

export const sameLink = ([a, b]: [number, number], [c, d]: [number, number]): boolean =>
  (a === c && b === d) || (a === d && b === c);

export const hashLink = ([a, b]: [number, number]): number =>
  Math.imul(Math.min(a, b), 0x01000193) ^ Math.max(a, b);

export const sampleConnections: Connection[] = [80, 80, 443].map((port) => new Connection(port));

export const samplePolicies: Policy[] = [
  { maxAge: 0, methods: [] },
  { maxAge: 600, methods: ["GET", "HEAD"] },
];

export const bytesOf = (body: Uint8Array): number => body.length;
