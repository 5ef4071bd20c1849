name: included
files: places.ttl
