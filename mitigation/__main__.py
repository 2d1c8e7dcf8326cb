from mitigation.cli import main

main()
