import { type JSX, render } from 'preact';
import { useState } from 'preact/hooks';
import type { ConsentChoice } from '../../client/index.ts';
import { Conversation } from './conversation.tsx';
import { PrivacyNotice } from './notice.tsx';

function Playground(): JSX.Element {
  const [consent, setConsent] = useState<ConsentChoice>();
  return (
    <div class="page">
      <header class="top">
        <p class="brand">
          Lethe <span>playground</span>
        </p>
        <nav aria-label="Elsewhere" class="actions">
          <a href="/admin">Console</a>
          <a href="/openapi.json">OpenAPI</a>
        </nav>
      </header>
      <main>
        {consent ? (
          <Conversation consent={consent} onRestart={() => setConsent(undefined)} />
        ) : (
          <PrivacyNotice onAccept={setConsent} />
        )}
      </main>
    </div>
  );
}

render(<Playground />, document.getElementById('app') as HTMLElement);
