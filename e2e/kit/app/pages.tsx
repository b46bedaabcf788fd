// Pages that exercise the parts of the protocol that Longhouse itself has no use for.
import { Deferred, InfiniteScroll, Link, useForm, useHttp, usePage } from '@inertiajs/react'
import { useState } from 'react'
import { HtmxIsland } from '../../../resources/kit/HtmxIsland.tsx'

function Props() {
  const { props, component } = usePage()
  const show = (_key, value) => (typeof value === 'bigint' ? `${value}n` : value)
  return (
    <>
      <h1>{component}</h1>
      <output>{JSON.stringify(props, show)}</output>
    </>
  )
}

function Panels() {
  return (
    <Deferred data="shaky" fallback="Loading" rescue="Rescued">
      <Props />
    </Deferred>
  )
}

function List({ rows }) {
  const more =
    (label) =>
    ({ fetch, hasMore }) =>
      hasMore && <button onClick={fetch}>{label}</button>
  return (
    <InfiniteScroll data="rows" manual previous={more('Earlier')} next={more('Later')}>
      {rows.data.map(({ id }) => (
        <p key={id}>{id}</p>
      ))}
    </InfiniteScroll>
  )
}

function Forms() {
  const live = useForm('post', '/save', { name: '', pets: [{ name: '' }] })
  const http = useHttp({ name: '', pets: [] })
  const [answer, setAnswer] = useState('')
  const send = () =>
    http.post('/save').then(
      (body) => setAnswer(JSON.stringify(body) ?? ''),
      () => {},
    )
  return (
    <>
      <input aria-label="Name" onChange={({ target }) => http.setData('name', target.value)} />
      <button onClick={() => live.validate('pets.*.name')}>Check pets</button>
      <button onClick={() => void send()}>Send</button>
      <output>{JSON.stringify({ ...live.errors, ...http.errors }) + answer}</output>
    </>
  )
}

function Counter({ title }) {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}>{`${title} ${count}`}</button>
}

function Island() {
  return (
    <>
      <h1>Island</h1>
      <HtmxIsland htmx={window.htmx} src="/island" />
      <Link href="/other">Away</Link>
    </>
  )
}

export const resolve = (name: string) => ({ Panels, List, Forms, Counter, Island })[name] ?? Props
