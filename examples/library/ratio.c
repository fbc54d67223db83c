// Analyses each instance of a file, and transforms its longest dense schedule.
//   cc ratio.c $(pkg-config --cflags --libs denseshop) -o ratio
#include <denseshop.h>

#include <inttypes.h>
#include <stdio.h>

static ds_status report(ds_shop *shop, ds_error *error) {
  ds_status status = ds_shop_analyze(shop, 60, 0, error);
  ds_shop *normal = NULL;
  if (status == DS_OK)
    status = ds_shop_transform(shop, &normal, error);
  if (status == DS_OK)
    printf("longest dense schedule %" PRId64 ", optimum %" PRId64
           ", bound of the normal form %" PRId64 "\n",
           ds_shop_value(shop, DS_SHOP_MAKESPAN), ds_shop_value(shop, DS_SHOP_OPTIMUM),
           ds_shop_value(normal, DS_SHOP_BOUND));
  ds_shop_free(normal);
  return status;
}

int main(int argc, char **argv) {
  ds_shop *shops = NULL;
  ds_error error;
  ds_status status = ds_shop_read(argc > 1 ? argv[1] : "-", &shops, &error);
  for (ds_shop *shop = shops; shop && status == DS_OK; shop = ds_shop_next(shop))
    status = report(shop, &error);
  if (status != DS_OK)
    fprintf(stderr, "%s\n", error.message);
  ds_shop_free(shops);
  return (int)status;
}
