"""Validates TOML files against a JSON Schema: validate_toml.py SCHEMA FILE..."""

import json
import sys
from pathlib import Path

import jsonschema
import tomllib

schema, *files = map(Path, sys.argv[1:])
schema = json.loads(schema.read_bytes())
jsonschema.Draft7Validator.check_schema(schema)
for file in files:
    for error in jsonschema.Draft7Validator(schema).iter_errors(tomllib.loads(file.read_text(encoding="utf-8"))):
        sys.exit(f"{file} is not valid at {error.json_path}: {error.message}")
