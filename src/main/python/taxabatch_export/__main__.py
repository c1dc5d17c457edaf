from taxabatch_export.command import main

raise SystemExit(main())
