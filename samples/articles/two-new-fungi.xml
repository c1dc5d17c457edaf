<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.3 20210610//EN" "JATS-journalpublishing1-3.dtd">
<!-- A sample written for taxabatch. The fungi, places and collections are invented; 10.5555 is a DOI prefix for examples. -->
<article article-type="research-article" dtd-version="1.3" xml:lang="en">
  <front>
    <journal-meta>
      <journal-title-group><journal-title>Taxabatch Samples</journal-title></journal-title-group>
    </journal-meta>
    <article-meta>
      <article-id pub-id-type="doi">10.5555/taxabatch.sample.xml</article-id>
      <title-group>
        <article-title>Two new species of the invented genus <italic>Exemplomyces</italic></article-title>
      </title-group>
      <contrib-group><contrib><collab>The taxabatch project</collab></contrib></contrib-group>
      <pub-date pub-type="epub"><year>2026</year></pub-date>
      <abstract>
        <p><italic>Exemplomyces ravus</italic> and <italic>E. palustris</italic> are described as new.</p>
      </abstract>
    </article-meta>
  </front>
  <body>
    <sec>
      <title>Introduction</title>
      <p>Two small agarics were collected on rotten wood. Neither fits a known species, and both are described here.</p>
    </sec>
    <sec>
      <title>Taxonomy</title>
      <sec>
        <title><italic>Exemplomyces ravus</italic> sp. nov.</title>
        <p><italic>Etymology</italic>: From the Latin <italic>ravus</italic>, greyish yellow.</p>
        <p><italic>Diagnosis</italic>: Differs from <italic>E. palustris</italic> in its dry pileus and smaller, smooth spores.</p>
        <p><italic>Pileus</italic> 12&ndash;28 mm wide, convex, greyish yellow, dry, finely scaly. <italic>Lamellae</italic>
          adnate, crowded, cream. <italic>Stipe</italic> 25&ndash;45 &times; 2&ndash;3 mm, cylindrical, hollow, pale brown.
          <fig id="f1">
            <label>Figure 1.</label>
            <caption><p><italic>Exemplomyces ravus</italic>, basidiomata and spores. Bars: 10 mm and 5 &micro;m.</p></caption>
          </fig>
        </p>
        <p><italic>Basidiospores</italic> (6&ndash;)6.5&ndash;8 &times; 4&ndash;5 &micro;m, ellipsoid, smooth, hyaline, inamyloid.
          <italic>Basidia</italic> 22&ndash;28 &times; 6&ndash;7 &micro;m, clavate, 4-spored. <italic>Clamp connections</italic> present.</p>
        <p><italic>Material examined</italic>: Example Valley, on a fallen beech, 14 Oct. 2025, no. 101 (holotype).</p>
        <p><italic>Notes</italic>: Old basidiomata resemble those of the next species, whose spores are 9&ndash;11 &micro;m long.</p>
      </sec>
      <sec>
        <title><italic>Exemplomyces palustris</italic> sp. nov.</title>
        <sec>
          <title>Description</title>
          <p>Pileus 8&ndash;15 mm wide, campanulate, dark brown, viscid. Lamellae distant, white. Stipe 30&ndash;60 &times;
            1&ndash;2 mm, smooth, black at the base. Basidiospores 9&ndash;11 &times; 5.5&ndash;6.5 &micro;m, amygdaliform,
            verruculose, pale yellow. Cheilocystidia 30&ndash;42 &times; 8&ndash;12 &micro;m, lageniform, thin-walled.</p>
        </sec>
        <sec>
          <title>Habitat</title>
          <p>On wet alder twigs in a fen, in autumn.</p>
        </sec>
        <sec>
          <title>Material examined</title>
          <p>Example Fen, 2 Nov. 2025, no. 117 (holotype).</p>
        </sec>
      </sec>
    </sec>
    <sec>
      <title>Key to the species</title>
      <list>
        <list-item><p>1a. Pileus dry; spores smooth, 6.5&ndash;8 &micro;m long: <italic>E. ravus</italic></p></list-item>
        <list-item><p>1b. Pileus viscid; spores verruculose, 9&ndash;11 &micro;m long: <italic>E. palustris</italic></p></list-item>
      </list>
    </sec>
  </body>
</article>
