<Weavers>
  <Memoize />
</Weavers>
