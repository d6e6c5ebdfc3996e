import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ConsentChoice, Notice, Purpose } from '../../client/index.ts';
import { lethe } from './chat.ts';

function PurposeEntry({ purpose, description, legal_basis, retention, optional }: Purpose): JSX.Element {
  return (
    <div>
      <dt>
        {purpose.replaceAll('_', ' ')} {optional && <span class="badge">optional</span>}
      </dt>
      <dd>{description}</dd>
      <dd class="muted">
        {retention} Legal basis: {legal_basis.replaceAll('_', ' ')}.
      </dd>
    </div>
  );
}

function choiceOf({ version, purposes }: Notice, acceptsOptional: boolean): ConsentChoice {
  const optional = purposes.filter((purpose) => purpose.optional).map(({ purpose }) => [purpose, acceptsOptional]);
  return { notice_version: version, purposes: { conversation: true, ...Object.fromEntries(optional) } };
}

export function PrivacyNotice({ onAccept }: { onAccept(consent: ConsentChoice): void }): JSX.Element {
  const [notice, setNotice] = useState<Notice>();
  const [failure, setFailure] = useState('');
  const [hasDeclined, setDeclined] = useState(false);
  useEffect(() => {
    lethe.notice().then(setNotice, ({ message }: Error) => setFailure(message));
  }, []);

  return (
    <div class="card notice">
      <h1>See what a model learns about you</h1>
      <p>
        Write a message, and follow it to the model and back, into the database, and out of it for good. First, the
        privacy notice, which Lethe writes from its settings.
      </p>
      {failure && (
        <p class="failure" role="alert">
          {failure} Check that the service is running, then reload.
        </p>
      )}
      {!notice && !failure && <p class="muted">Loading…</p>}
      {notice && (
        <>
          <dl class="purposes">{notice.purposes.map(PurposeEntry)}</dl>
          <div class="actions">
            <button type="button" class="primary" onClick={() => onAccept(choiceOf(notice, true))}>
              Accept
            </button>
            <button type="button" onClick={() => onAccept(choiceOf(notice, false))}>
              Accept without analytics
            </button>
            <button type="button" onClick={() => setDeclined(true)}>
              Decline
            </button>
          </div>
          <div role="status">
            {hasDeclined && <p class="note">You declined, so nothing was stored. To try Lethe, accept the notice.</p>}
          </div>
        </>
      )}
    </div>
  );
}
