import type { ServerResponse } from 'node:http';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { AwsError } from '../aws-error.ts';

const builder = new XMLBuilder({ processEntities: false, tagValueProcessor: (_name, value) => escapeText(value) });
// Keys are text as they stand: "007" is no number, and spaces count.
const parser = new XMLParser({
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  isArray: (name) => name === 'Object',
});

export function sendXml(response: ServerResponse, status: number, document: object): void {
  response.writeHead(status, { 'content-type': 'application/xml' });
  response.end(`<?xml version="1.0" encoding="UTF-8"?>\n${builder.build(document)}`);
}

export function parseXml(body: Buffer): unknown {
  try {
    return parser.parse(body.toString(), true);
  } catch {
    throw malformedXml();
  }
}

export function malformedXml(): AwsError {
  return new AwsError('MalformedXML', 'The XML you provided was not well-formed or did not validate');
}

function escapeText(value: unknown): string {
  const names: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return String(value).replace(/[&<>"\r\n]/g, (mark) => `&${names[mark] ?? `#${mark.charCodeAt(0)}`};`);
}
