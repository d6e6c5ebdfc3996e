import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useApi } from '../api.ts';
import { count } from '../format.ts';
import type { Page, ReportName } from '../reports.ts';
import type { Report } from '../use-report.ts';

interface PanelProps<Name extends ReportName> {
  title: string;
  about?: string;
  report: Report<Name>;
  /** Says what is missing, and what would fill it. */
  empty: string;
  controls?: ComponentChildren;
  children(data: Page<Name>): ComponentChildren;
}

function Body<Name extends ReportName>({ report, empty, children }: PanelProps<Name>): JSX.Element | null {
  const { data, failure } = report;
  if (!data) return failure ? null : <p class="waiting">Loading…</p>;
  if (data.items.length === 0 && !data.next_cursor) return <p class="waiting">{empty}</p>;
  return (
    <>
      {children(data)}
      {data.next_cursor && !failure && (
        <p class="actions muted">
          {count(data.items.length)} rows so far, and there are more.
          <button type="button" class="small" aria-disabled={report.isLoading} onClick={report.carryOn}>
            Load more
          </button>
        </p>
      )}
    </>
  );
}

/** One report, in whichever state it is, with its CSV. */
export function Panel<Name extends ReportName>(props: PanelProps<Name>): JSX.Element {
  const { title, about, report, controls } = props;
  const api = useApi();
  const [downloadFailure, setDownloadFailure] = useState('');

  function download(): void {
    setDownloadFailure('');
    api.download(report.name, report.query).catch(({ message }: Error) => setDownloadFailure(message));
  }

  return (
    <section class="card" aria-label={title} aria-busy={report.isLoading}>
      <div class="panel-head">
        <div>
          <h2>{title}</h2>
          {about && <p class="muted">{about}</p>}
        </div>
        {controls}
        {Boolean(report.data?.items.length) && (
          <button type="button" class="small" aria-label={`Download CSV: ${title}`} onClick={download}>
            CSV
          </button>
        )}
      </div>
      {downloadFailure && (
        <p class="failure" role="alert">
          The download failed. {downloadFailure}
        </p>
      )}
      <Body {...props} />
      {report.failure && (
        <p class="failure actions" role="alert">
          This could not be loaded. {report.failure}
          <button type="button" class="small" onClick={report.carryOn}>
            Try again
          </button>
        </p>
      )}
    </section>
  );
}
