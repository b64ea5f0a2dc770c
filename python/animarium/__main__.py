from animarium.cli import main

main()
