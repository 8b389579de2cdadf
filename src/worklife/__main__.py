from worklife.cli.main import main

raise SystemExit(main())
